import fc from 'fast-check';

fc.configureGlobal({ seed: 1049, numRuns: 100 });
