import { computed, reactive } from 'vue';
import type { TestAnalysis } from '#app/analysis/result.ts';
import type { Scene } from '#app/drawing/scene/scene.ts';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { Material } from '#app/materials/material.ts';
import type { Spring } from '#app/springs/spring.ts';
import { studyWithTests, type AirView } from '#app/views/air/air-views.ts';
import type { Study } from '#app/views/air/study.ts';
import type { Measured } from '#app/views/air/test-points.ts';
import { usePart, type Part } from '#renderer/composables/document.ts';
import { useTheme, useUnits } from '#renderer/composables/workspace.ts';
import { useSpringTests, type SpringTest } from './spring-tests.ts';

export interface EditorProps {
  spring: Spring;
  material?: Material;
}

export interface StudyEditor<Design, Point> extends Part<Design> {
  /** The props of `StudyLayout`. */
  layout: { study: Study; schematic: Scene; faulty: boolean };
  /** The props of `MeasuredPoints`, apart from its columns. */
  measurements: { tests: SpringTest[]; errors: FieldErrors; pointsOf(analysis: TestAnalysis): Point[] };
}

/** What the four editors share: a draft of the design, and the study and schematic of its last valid state. */
export function useStudyEditor<Point, Design extends Measured<Point>>(
  props: EditorProps,
  view: AirView<Design, Point>,
): StudyEditor<Design, Point> {
  const [units, theme, tests] = [useUnits(), useTheme(), useSpringTests(() => props.spring.id)];
  const { draw, pointsOf } = view;
  const edited = usePart<Design>(() => ['design']);
  const { valid, errors } = edited;
  const faulty = computed(() => Object.keys(errors.value).length > 0);
  const study = computed(() => {
    const subject = { design: valid.value, revision: props.spring.revision, material: props.material };
    return studyWithTests(view, subject, tests.value, units.value);
  });
  const schematic = computed(() => draw(valid.value, units.value, theme.value));
  return {
    ...edited,
    layout: reactive({ study, schematic, faulty }),
    measurements: reactive({ tests, errors, pointsOf }),
  };
}
