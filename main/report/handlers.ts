import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { withoutCurves } from '#app/analysis/curves.ts';
import type { FileRef } from '#app/api/files.ts';
import type { reportCommands } from '#app/api/report.ts';
import { UserError } from '#app/errors/user-error.ts';
import { type Issue, nextReportNumber } from '#app/attachments/issued-report.ts';
import { defaultSections, reportNames, type ReportKind, type ReportOptions } from '#app/report/options.ts';
import type { Settings } from '#app/settings/settings.ts';
import { batchOfKey } from '#app/springs/specimen.ts';
import { localDay } from '#app/text/local-time.ts';
import { listed } from '#app/text/words.ts';
import { gaugesDrawn, testsWithCurves } from '#app/views/compare/comparison-view.ts';
import type { Call } from '#main/base/call.ts';
import { stageOf } from '#main/base/progress.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { KeptFiles } from '#main/attachments/kept-files.ts';
import { describeIssued, issuedReportsOf } from '#main/attachments/attachment-store.ts';
import { alignRegister, nextRevision, registerNumber, usedNumbers } from '#main/attachments/report-numbers.ts';
import { gatherBatch } from './gather-batch.ts';
import { gather, gatherTest, type Options, testsWithAnalyses } from './gather.ts';
import type { ReportContent } from './tasks.ts';

/** Of the progress, the rest being the writing. */
const GATHERING_SHARE = 0.4;

export function reportHandlers(context: ServiceContext): Handlers<typeof reportCommands> {
  const { workspace, files } = context;
  const [reports, kept] = [issuedReportsOf(workspace), new KeptFiles(workspace)];
  const gathering = (call: Call): Call => stageOf(call, 0, GATHERING_SHARE);

  const savedSettings = (): Promise<Settings> => context.call('workspace.settings', undefined);

  async function completed(kind: ReportKind, { sections, units, ...chosen }: ReportOptions): Promise<Options> {
    return { ...chosen, sections: sections ?? defaultSections(kind), units: units ?? (await savedSettings()).units };
  }

  async function write(
    name: string,
    content: ReportContent,
    { sections, units, issue }: Pick<Options, 'sections' | 'units'> & { issue?: Issue },
    call: Call,
  ): Promise<FileRef> {
    const settings = { ...(await savedSettings()), units };
    const { file, path } = files.reserve(`${name}.xlsx`);
    const order = { path, content, sections, settings, issue };
    await context.workers.run('report', 'writeReport', order, stageOf(call, GATHERING_SHARE, 1));
    return file;
  }

  return {
    'report.create': async ({ subject, ...chosen }, call) => {
      const options = await completed(subject.kind, chosen);
      const { title, content } = await gather(context, subject, options, gathering(call));
      return write(`${reportNames[subject.kind]} - ${title}`, content, options, call);
    },

    'report.issue': async ({ testId, number, by, reason, ...chosen }, call) => {
      workspace.requireWritable();
      const options = await completed('test', chosen);
      const issue = { ...nextRevision(workspace, testId, number), date: localDay(Date.now()), by, reason };
      if (issue.revision > 1 && !reason)
        throw new UserError(`Report ${issue.number} has been issued. Give the reason for its revision.`);
      const { title, content, state } = batchOfKey(testId)
        ? gatherBatch(context, testId)
        : await gatherTest(context, testId, options, gathering(call));
      const name = `${reportNames[batchOfKey(testId) ? 'batch' : 'test']} ${issue.number} rev ${issue.revision} - ${title}`;
      const file = await write(name, content, { ...options, issue }, call);
      const sha256 = await kept.keep(await readFile(files.pathOf(file)));
      call.signal.throwIfAborted();
      const issued = workspace.transaction(() => {
        if (nextRevision(workspace, testId, number).revision !== issue.revision)
          throw new UserError(
            'This revision has just been issued in another window, and was not issued again.',
            'conflict',
          );
        registerNumber(workspace, testId, issue);
        return reports.put({ id: randomUUID(), testId, ...issue, fileName: file.name, sha256, state });
      });
      alignRegister(workspace);
      return { file, issued };
    },

    'report.issued': ({ testId }) => reports.where('testId', testId).reverse(),

    'report.nextNumber': () => nextReportNumber(usedNumbers(workspace), localDay(Date.now()).slice(0, 4)),

    'report.issuedFile': ({ id }) => {
      const report = reports.get(id);
      const content = new Uint8Array(kept.read(report.sha256, describeIssued(report)));
      return context.call('files.create', { name: report.fileName, content });
    },

    'compare.tests': async ({ testIds, units }, call) => {
      const tests = await testsWithAnalyses(context, testIds, units, call);
      return tests.map(({ test, analysis }) => ({ test, analysis: withoutCurves(analysis) }));
    },

    'compare.export': async (choice, call) => {
      const { units } = await savedSettings();
      const tests = await testsWithAnalyses(
        context,
        choice.runs.map(({ testId }) => testId),
        units,
        gathering(call),
      );
      if (tests.length === 0) throw new UserError('There is nothing to compare. Choose some runs.');
      const name = `Comparison - ${listed(
        tests.map(({ test }) => test.title),
        1,
      )}`;
      const curves = await context.call(
        'analysis.curves',
        { gauges: gaugesDrawn(choice, tests), withSpectra: true },
        { signal: call.signal },
      );
      return write(
        name,
        { kind: 'comparison', choice, tests: testsWithCurves(tests, curves) },
        { sections: [], units },
        call,
      );
    },
  };
}
