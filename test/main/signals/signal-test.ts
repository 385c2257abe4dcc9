import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { saveTest } from '#test/support/edit.ts';

/**
 * A test of a 200 GPa leaf with gauge 101, so that 1 µε is 0.2 MPa, and one run of a stored recording.
 * Gives what names the gauge's signal, and a function that changes the run.
 */
export async function testOfRecording(services, recordingId, run = {}, gauge = {}) {
  await services.call('springs.save', flatSpring('leaf'));
  const gauges = [{ name: '101', leaf: 1, side: 'front', position: '100 mm', ...gauge }];
  const { id: testId } = await services.call('tests.create', { title: 'Road test', springId: 'leaf', gauges });
  const { id: runId } = await services.call('tests.addRun', { testId, run: { name: 'Paved', recordingId, ...run } });
  const changeRun = async (changes) => {
    const test = await services.call('tests.get', { id: testId });
    await saveTest(services.call, { ...test, runs: [{ ...test.runs[0], ...changes }] });
  };
  return { request: { testId, runId, signal: { gauge: '101' } }, changeRun };
}
