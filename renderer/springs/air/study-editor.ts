import { computed, reactive, type ModelRef } from 'vue';
import type { TestAnalysis } from '#app/analysis/result.ts';
import type { Scene } from '#app/drawing/scene.ts';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { Material } from '#app/materials/material.ts';
import type { Spring } from '#app/springs/spring.ts';
import { studyWithTests, type AirView } from '#app/views/air/air-views.ts';
import type { Study } from '#app/views/air/study.ts';
import type { Measured } from '#app/views/air/test-points.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { useTheme, useUnits } from '#renderer/composables/workspace.ts';
import { useDesignDraft, type DesignDraft } from '#renderer/springs/editor/design-draft.ts';
import { useSpringTests, type SpringTest } from './spring-tests.ts';

export interface EditorProps {
  spring: Spring;
  material?: Material;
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
  props: EditorProps,
  view: AirView<Design, Point>,
): StudyEditor<Design, Point> {
  const [units, theme, tests] = [useUnits(), useTheme(), useSpringTests(() => props.spring.id)];
  const { type, draw, pointsOf } = view;
  const edited = useDesignDraft(design, type.schema);
  const { valid, errors, faulty } = edited;
  // The spring in the props is a draft, whose revision is not the stored one.
  const stored = useQuery('springs.get', () => ({ id: props.spring.id }), { tables: ['springs'] }).data;
  const study = computed(() => {
    const subject = { design: valid.value, revision: stored.value?.revision ?? 1, material: props.material };
    return studyWithTests(view, subject, stored.value ? tests.value : [], units.value);
  });
  const schematic = computed(() => draw(valid.value, units.value, theme.value));
  return {
    ...edited,
    layout: reactive({ study, schematic, faulty }),
    measurements: reactive({ tests, errors, pointsOf }),
  };
}
