import { computed, reactive, type ModelRef } from 'vue';
import type { TestAnalysis } from '#app/analysis/result.ts';
import type { Theme } from '#app/presentation/palette.ts';
import type { Scene } from '#app/drawing/scene.ts';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { Material } from '#app/materials/material.ts';
import type { AirSpringType } from '#app/springs/air/spring-types.ts';
import type { Study } from '#app/springs/air/study.ts';
import { withTestPoints, type Measured } from '#app/springs/air/test-points.ts';
import type { Spring } from '#app/springs/spring.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { useTheme, useUnits } from '#renderer/composables/workspace.ts';
import { useDesignDraft, type DesignDraft } from '../editor/design-draft.ts';
import { useSpringTests, type SpringTest } from './spring-tests.ts';

export interface EditorProps {
  spring: Spring;
  material?: Material;
}

interface Subject<Design, Point> {
  props: EditorProps;
  type: AirSpringType<Design>;
  draw(design: Design, units: DisplayUnits, theme: Theme): Scene;
  pointsOf(analysis: TestAnalysis): Point[];
}

export interface StudyEditor<Design, Point> extends DesignDraft<Design> {
  /** The props of `StudyLayout`. */
  layout: { study: Study; schematic: Scene; faulty: boolean };
  /** The props of `MeasuredPoints`, apart from its columns. */
  measurements: { tests: SpringTest[]; errors: FieldErrors; pointsOf(analysis: TestAnalysis): Point[] };
}

/** What the four editors share: a draft of the design, and the study and schematic of its last valid state. */
export function useStudyEditor<Point, Design extends Measured<Point>>(
  design: ModelRef<Design>,
  { props, type, draw, pointsOf }: Subject<Design, Point>,
): StudyEditor<Design, Point> {
  const [units, theme, tests] = [useUnits(), useTheme(), useSpringTests(() => props.spring.id)];
  const edited = useDesignDraft(design, type.schema);
  const { valid, errors, faulty } = edited;
  // The spring in the props is a draft, whose revision is not the stored one.
  const stored = useQuery('springs.get', () => ({ id: props.spring.id }), { tables: ['springs'] }).data;
  const measured = computed(() =>
    withTestPoints(valid.value, stored.value?.revision ?? 1, stored.value ? tests.value : [], pointsOf),
  );
  const study = computed(() => {
    const { warnings, ...rest } = type.study(measured.value.design, units.value, props.material);
    return { ...rest, warnings: [...warnings, ...measured.value.cautions] };
  });
  const schematic = computed(() => draw(valid.value, units.value, theme.value));
  return {
    ...edited,
    layout: reactive({ study, schematic, faulty }),
    measurements: reactive({ tests, errors, pointsOf }),
  };
}
