import type { Scene } from '#app/drawing/scene/scene.ts';
import { drawStressMap } from '#app/drawing/map/stress-map.ts';
import type { Material } from '#app/materials/material.ts';
import { packOf, springOfMaterial } from '#app/springs/leaf/pack-of.ts';
import { springTitle, type Spring } from '#app/springs/spring.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { airDesignSheet } from '#app/views/air/design-sheet.ts';
import type { AnalysedTest } from '#app/views/air/test-points.ts';
import { springFigures } from '#app/views/catalogue/design-figures.ts';
import { leafDesignSheet, type LeafDesignSheet } from '#app/views/leaf/design-sheet.ts';
import {
  drawingSheet,
  installedSheet,
  type DrawingSheet,
  type InstalledSheet,
} from '#app/views/leaf/installed-sheet.ts';
import { calculatedMap } from '#app/views/leaf/pack-study.ts';
import { figures, plots, table, text, type Block, type Report, type Sheet } from './document.ts';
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

function picture(description: string, scene: Scene | undefined): Block[] {
  return scene ? [{ type: 'picture', description, scene }] : [];
}

function drawingBlocks({ drawing, blanks, note, thicknesses }: DrawingSheet): Block[] {
  return [
    ...picture('The pack with its dimensions', drawing),
    ...table(blanks),
    ...text([note]),
    ...thicknesses.flatMap((each) => table(each)),
  ];
}

function installedSheets({ inputs, results, sideView, tables, plots: curves, method }: InstalledSheet): Sheet[] {
  const blocks = [
    ...figures({ title: 'Installation', figures: inputs }, { title: 'At the design load', figures: results }),
    ...picture('The installed spring at its design load', sideView),
    ...text(method),
    ...plots(curves),
  ];
  return [
    { title: 'Installed', section: 'installed', layout: 'form', blocks },
    { title: 'Load cases', section: 'installed', layout: 'table', blocks: tables.flatMap((each) => table(each)) },
  ];
}

export function designReport(subject: DesignSubject, occasion: Occasion): Report {
  const { material } = subject;
  const spring = springOfMaterial(subject.spring, material);
  const { units } = occasion;
  const design = designOfSpring({ ...subject, spring }, units);
  const [drawing, installed] = [drawingSheet(spring, units), installedSheet(spring, material, units)];
  const warnings = [...(installed?.warnings ?? []), ...design.warnings];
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
          ...figures(
            { title: 'Inputs', figures: design.inputs },
            { title: 'Calculated', figures: [...design.results, ...(installed?.verdict ?? [])] },
          ),
          ...(installed ? table(installed.specification) : []),
          ...firstWarnings(warnings),
          { type: 'signatures' },
        ],
      },
      { title: 'Drawing', section: 'drawing', layout: 'form', blocks: drawing ? drawingBlocks(drawing) : [] },
      ...(installed ? installedSheets(installed) : []),
      { title: 'Tables', section: 'details', layout: 'table', blocks: design.tables.flatMap((each) => table(each)) },
      { title: 'Curves', section: 'curves', layout: 'form', blocks: plots(design.plots, { large: true }) },
      { title: 'Material', section: 'material', layout: 'table', blocks: materialBlocks(material, units) },
    ],
    traceability: traceabilitySheet(
      occasion,
      [
        ...text([design.method, installed && `Installed model and specification: ${installed.method.join(' ')}`], {
          title: 'Method',
        }),
        ...text([spring.publishedRate?.source], { title: 'Source of the published rate' }),
        ...text([spring.notes], { title: 'Notes on the spring' }),
      ],
      warnings,
    ),
  };
}
