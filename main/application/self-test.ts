import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UserError } from '#app/errors/user-error.ts';
import { siUnits } from '#app/units/display-units.ts';
import { toFailure } from '#main/base/failure.ts';
import { installation } from '#main/base/installation.ts';
import type { StartProcess } from '#main/base/side-process.ts';
import { discard } from '#main/files/discard.ts';
import { Services } from '#main/services/services.ts';
import { Application } from './application.ts';

/** Does one thing for real, and says what it found. It fails by throwing. */
export type SelfTestStep = (application: Application) => Promise<string>;

function ensure(condition: unknown, fault: string): asserts condition {
  if (!condition) throw new UserError(fault);
}

function exampleSteps(): Record<string, SelfTestStep> {
  let testId = '';
  return {
    async Example(application) {
      ({ testId } = await application.call('workspace.addExample', undefined));
      return 'generated on a worker thread';
    },
    async SQLite(application) {
      const reopened = new Services(application.folder);
      const { gauges, runs } = await reopened.call('tests.get', { id: testId }).finally(() => reopened.close());
      ensure(gauges.length > 0 && runs.length > 0, 'The example was not saved whole.');
      return `a second connection reads ${gauges.length} gauges and ${runs.length} runs`;
    },
    async Analysis(application) {
      const { peak, problems } = await application.call('analysis.ofTest', { testId });
      ensure(peak && problems.length === 0, problems[0]?.message ?? 'The example gave no stress.');
      return `peak stress ${siUnits.format(peak.stress, 'stress')} at gauge ${peak.gauge}`;
    },
    async Excel(application) {
      const report = await application.call('report.create', { subject: { kind: 'test', id: testId } });
      const { default: ExcelJS } = await import('exceljs');
      const { worksheets } = await new ExcelJS.Workbook().xlsx.readFile(application.files.pathOf(report));
      ensure(worksheets[0]?.getImages().length, 'The report has no stress map.');
      return `a report of ${worksheets.length} sheets is written and read back`;
    },
  };
}

const listPorts: SelfTestStep = async (application) => {
  const ports = await application.call('acquisition.ports', undefined);
  return ports.map(({ path }) => path).join(', ') || 'the acquisition process starts, and finds no port';
};

/** Tries each part of an installation in a temporary workspace, prints a line for each, and says whether all passed. */
export async function runSelfTest(
  openWindow: SelfTestStep,
  print: (line: string) => void,
  startProcess?: StartProcess,
): Promise<boolean> {
  const runtime = process.versions.electron ? `Electron ${process.versions.electron}` : 'the browser host';
  print(
    `SpringLab ${installation.version} in ${runtime}, Node ${process.versions.node}, ${process.platform} ${process.arch}`,
  );
  const folder = mkdtempSync(join(tmpdir(), 'springlab-self-test-'));
  const application = new Application({ workspace: join(folder, 'workspace'), profile: folder, startProcess });
  let passed = true;
  for (const [name, step] of Object.entries({ Window: openWindow, ...exampleSteps(), 'Serial ports': listPorts })) {
    try {
      print(`ok      ${name}: ${await step(application)}`);
    } catch (error) {
      passed = false;
      print(`FAILED  ${name}: ${toFailure(error).message}`);
    }
  }
  await application.close();
  discard(folder);
  print(passed ? 'All steps passed.' : 'The self-test failed.');
  return passed;
}
