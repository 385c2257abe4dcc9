/** Seconds, never going back. Every port is timed by the same one. */
export type Clock = () => number;

/** A forward leap of the wall clock above this, in seconds, is taken for time asleep. */
const LEAST_SLEEP = 2;

/** The monotonic clock stands still while a computer sleeps, so the time asleep is added from the wall clock. */
export function startClock(): Clock {
  const start = performance.now();
  let wallLead = Date.now() - start;
  let asleep = 0;
  return () => {
    const monotonic = performance.now();
    const lead = Date.now() - monotonic;
    if (lead - wallLead > LEAST_SLEEP * 1000) asleep += lead - wallLead;
    wallLead = lead;
    return (monotonic - start + asleep) / 1000;
  };
}
