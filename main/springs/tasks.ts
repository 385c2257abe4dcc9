import { writeFile } from 'node:fs/promises';
import { catalogueJson } from '#app/springs/exchange/catalogue-json.ts';
import type { ImportAccount } from '#app/springs/exchange/entry.ts';
import { catalogueSheets } from '#app/springs/exchange/to-sheets.ts';
import { springOfMaterial } from '#app/springs/leaf/pack-of.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import type { UnitSystem } from '#app/units/kinds.ts';
import { compareSprings, type Comparison } from '#app/views/catalogue/compare-springs.ts';
import { comparedSummary } from '#app/views/catalogue/design-figures.ts';
import { drawingOf } from '#app/views/leaf/spring-drawing.ts';
import type { Progress } from '#main/base/call.ts';
import { withWorkspace } from '#main/workspace/with-workspace.ts';
import { gatherCatalogue } from './gather-catalogue.ts';
import { importEntries } from './import-entries.ts';
import { readCatalogueFile } from './read-catalogue-file.ts';
import { snapshotSpring } from './snapshot.ts';
import { solveSprings } from './solve-springs.ts';
import { SpringIndex } from './spring-index.ts';
import { writeCatalogueWorkbook } from './write-workbook.ts';

export function solveCatalogue({ folder }: { folder: string }): Promise<void> {
  return withWorkspace(folder, solveSprings);
}

export function compare({ folder, ids }: { folder: string; ids: string[] }): Promise<Comparison> {
  return withWorkspace(folder, (workspace) => {
    const compared = ids.map((id) => {
      const { spring, material } = snapshotSpring(workspace, id);
      return {
        spring,
        summary: comparedSummary(springOfMaterial(spring, material)),
        materialName: material?.name,
      };
    });
    return {
      springs: compared.map(({ spring }) => ({ spring, drawing: drawingOf(spring) })),
      rows: compareSprings(compared),
    };
  });
}

interface ExportInput {
  folder: string;
  path: string;
  format: 'xlsx' | 'json';
  ids: string[] | undefined;
  units: UnitSystem;
}

export function exportCatalogue({ folder, path, format, ids, units }: ExportInput, progress: Progress): Promise<void> {
  return withWorkspace(folder, (workspace) => {
    if (format === 'json') return writeFile(path, catalogueJson(gatherCatalogue(workspace, ids)));
    solveSprings(workspace);
    const index = new SpringIndex(workspace);
    const sheets = catalogueSheets(
      gatherCatalogue(workspace, ids),
      (id) => index.figuresOf(id),
      new DisplayUnits(units),
    );
    return writeCatalogueWorkbook(path, sheets, progress);
  });
}

export async function importCatalogue(
  { folder, path, name, update }: { folder: string; path: string; name: string; update: boolean },
  progress: Progress,
): Promise<ImportAccount> {
  const { entries, skippedSheets } = await readCatalogueFile(path, name);
  const account = await withWorkspace(folder, (workspace) => importEntries(workspace, entries, update, progress));
  return { ...account, skippedSheets };
}

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    springs: typeof import('./tasks.ts');
  }
}
