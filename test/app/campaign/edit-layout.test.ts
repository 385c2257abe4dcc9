import { describe, expect, it } from 'vitest';
import { channelNameOf } from '#app/campaign/channels/channel-name.ts';
import { newGauge, reusedLayout } from '#app/campaign/edit-layout.ts';
import { withNamesFollowed } from '#app/campaign/follow-names.ts';
import { runSchema } from '#app/campaign/run-schema.ts';
import { withSpring } from '#app/campaign/specified-test.ts';
import { testSchema } from '#app/campaign/test.ts';
import { gaugeSchema } from '#app/gauges/gauge-schema.ts';
import { leafPackType } from '#app/springs/leaf/spring-types.ts';
import { springSchema } from '#app/springs/spring.ts';

const withGauges = (test, gauges) => withNamesFollowed(test, { ...test, gauges });

const place = { leaf: 1, side: 'front', position: 0.1 };
const gauges = (...names) => names.map((name) => gaugeSchema.parse({ name, ...place }));

describe('editing a layout', () => {
  it('names a new gauge after the last on its leaf', () => {
    const layout = gauges('101', '107', 'H1', '203');
    expect([1, 2, 3].map((leaf) => newGauge(layout, { ...place, leaf }).name)).toEqual(['108', '204', '301']);
  });

  const run = runSchema.parse({
    id: 'run',
    recordingId: 'recording',
    name: 'Paved',
    gaugeChannels: [{ gauge: '101', channel: 'CH1' }],
    baseline: { from: 'typed', stresses: [{ gauge: '101', stress: 4e8 }] },
  });
  const test = { gauges: gauges('101', '102'), runs: [run] };

  it('keeps the channel and baseline of a renamed gauge', () => {
    const [renamed] = withGauges(test, gauges('A', '102')).runs;
    expect(renamed.gaugeChannels).toEqual([{ gauge: 'A', channel: 'CH1' }]);
    expect(renamed.baseline.stresses).toEqual([{ gauge: 'A', stress: 4e8 }]);
  });

  it('does not hand them to another gauge when rows are deleted or swapped', () => {
    expect(withGauges(test, gauges('102')).runs).toEqual([run]);
    expect(withGauges(test, gauges('102', '101')).runs).toEqual([run]);
  });

  it('reuses places without what belonged to the old gauges', () => {
    const calibration = { method: 'unit', reversed: true, gain: 1 };
    const old = [{ ...gauges('101')[0], baseline: 4e8, health: 'leave-out', calibration }];
    expect(reusedLayout(old, false)).toEqual(gauges('101'));
    expect(reusedLayout(old, true)).toEqual([{ ...gauges('101')[0], calibration }]);
  });
});

describe('an imported gauge', () => {
  /** As an import leaves it: the gauge is named after its channel. In the second run it was wired elsewhere. */
  const imported = testSchema.parse({
    id: 'test',
    title: 'Test',
    createdAt: '',
    gauges: [{ name: 'CH1' }],
    runs: ['CH1', 'CH7'].map((channel) => ({
      id: channel,
      name: channel,
      recordingId: channel,
      gaugeChannels: [{ gauge: 'CH1', channel }],
    })),
  });

  const edited = (before, changes) => withGauges(before, [{ ...before.gauges[0], ...changes }]);
  const channelsOf = ({ runs, gauges }) => runs.map((run) => channelNameOf(run, gauges[0]));

  it('a gauge keeps its channels when it gets its proper name', () => {
    const renamed = edited(edited(imported, { name: '10' }), { name: '101' });
    expect([renamed.gauges[0].channel, channelsOf(renamed)]).toEqual(['CH1', ['CH1', 'CH7']]);
  });

  it('another channel in the layout reaches the runs that had the old one', () => {
    expect(channelsOf(edited(imported, { channel: 'CH2' }))).toEqual(['CH2', 'CH7']);
    expect(channelsOf(edited(edited(imported, { name: '101' }), { channel: 'CH2' }))).toEqual(['CH2', 'CH7']);
  });
});

it('gives a test the limits of its new spring in place of the wrong one’s, and keeps those that were typed', () => {
  const spring = (id, allowedStress) =>
    springSchema.parse({
      id,
      name: id,
      type: leafPackType.type,
      design: { ...leafPackType.startingDesign, specification: { allowedStress } },
    });
  const wrong = { spring: spring('wrong', 800e6), specimen: { id: 's' }, limits: { maxStress: 800e6, minCycles: 5 } };
  const right = withSpring(wrong, { spring: spring('right', 900e6) });
  expect([right.limits, right.specimen]).toEqual([{ maxStress: 900e6, minCycles: 5 }, undefined]);
});
