import { sum } from 'd3-array';
import { doubtKind } from '#app/verdict/finding.ts';
import { boundAsRecorded, settingsInUse } from './every-reading.ts';
import { periodOf } from './own-evidence.ts';

// Rule 3. One sample is no Fail. A spike is left out of the figures, and is a doubt unless it is surely electrical.

export const oneSample = {
  spike: doubtKind((evidence) =>
    evidence.readings.flatMap((reading) => {
      const spikes = reading.gauge.health === 'use' ? [] : reading.faults('spiking');
      const fault = spikes.find(({ cause }) => cause !== 'electrical') ?? spikes[0];
      if (!fault || reading.run.settings.processing.spikes) return [];
      // The readings before any other setting hold the spike too, and it must not be weighed twice.
      const bounds = settingsInUse(evidence, reading.run).length > 0 ? [] : boundAsRecorded(reading);
      const facts = { cause: fault.cause, count: sum(spikes, ({ periods }) => periods.length) };
      return { ...reading.names, cause: fault.cause, facts, period: periodOf(fault), bounds };
    }),
  ),
};
