import type { Scene } from '#app/drawing/scene.ts';
import { drawStressMap } from '#app/drawing/stress-map.ts';
import type { Material } from '#app/materials/material.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { springTitle, type Spring } from '#app/springs/spring.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { airDesignSheet } from '#app/views/air/design-sheet.ts';
import type { AnalysedTest } from '#app/views/air/test-points.ts';
import { springFigures } from '#app/views/catalogue/design-figures.ts';
import { leafDesignSheet, type LeafDesignSheet } from '#app/views/leaf/design-sheet.ts';
import { calculatedMap } from '#app/views/leaf/pack-study.ts';
import { figures, plots, table, text, type Report } from './document.ts';
import { reportNames } from './options.ts';
import { inTwoColumns, materialBlocks } from './spring-blocks.ts';
import { firstWarnings, traceabilitySheet, type Occasion } from './traceability.ts';

export interface DesignSubject {
  spring: Spring;
  material?: Material;
  /** The spring's tests, whose measured points an air spring's curves show. */
  tests?: readonly AnalysedTest[];
}

/** What the editor of any kind of spring shows, and a way to draw it. */
export type Design = LeafDesignSheet & { draw(): Scene };

export function designOfSpring({ spring, material, tests }: DesignSubject, units: DisplayUnits): Design {
  const air = airDesignSheet(spring, tests, units, material);
  if (air) return { ...air, draw: () => air.schematic };
  return {
    ...leafDesignSheet(spring, material, units)!,
    draw: () =>
      drawStressMap(calculatedMap(packOf(spring)!, units), { width: 960, height: 440, theme: 'light', units }),
  };
}

export function designReport(subject: DesignSubject, occasion: Occasion): Report {
  const { spring, material } = subject;
  const { units } = occasion;
  const design = designOfSpring(subject, units);
  return {
    name: reportNames.design,
    subject: springTitle(spring),
    sheets: [
      {
        title: 'Summary',
        layout: 'summary',
        blocks: [
          ...inTwoColumns(
            'Spring',
            springFigures(spring, material).filter(({ value }) => value),
          ),
          { type: 'picture', description: `Drawing of ${spring.name}`, scene: design.draw() },
          ...figures({ title: 'Inputs', figures: design.inputs }, { title: 'Calculated', figures: design.results }),
          ...firstWarnings(design.warnings),
          { type: 'signatures' },
        ],
      },
      { title: 'Tables', section: 'details', layout: 'table', blocks: design.tables.flatMap((each) => table(each)) },
      { title: 'Curves', section: 'curves', layout: 'form', blocks: plots(design.plots, { large: true }) },
      { title: 'Material', section: 'material', layout: 'table', blocks: materialBlocks(material, units) },
    ],
    traceability: traceabilitySheet(
      occasion,
      [
        ...text([design.method], { title: 'Method' }),
        ...text([spring.publishedRate?.source], { title: 'Source of the published rate' }),
        ...text([spring.notes], { title: 'Notes on the spring' }),
      ],
      design.warnings,
    ),
  };
}
