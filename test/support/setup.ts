import fc from 'fast-check';
import './own-profile.ts';

fc.configureGlobal({ seed: 1049, numRuns: 100 });
