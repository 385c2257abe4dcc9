// Mutation testing of the code that a sign-off rests on. It takes too long for CI: run it after changing these files.
export default {
  testRunner: 'vitest',
  // Without the trials on generated packs, each of which takes as long as all the rest.
  testFiles: ['test/app/{analysis,fatigue,margins,verdict,views}/**/!(both-sides).test.ts'],
  mutate: [
    'app/verdict/**/*.ts',
    'app/gauges/health/*.ts',
    'app/analysis/follow-rig.ts',
    'app/fatigue/endurance/*.ts',
    'app/fatigue/stress/{assess-fatigue,damage,duty-cycle,gauge-fatigue,gauge-life,mean-stress,shortest-life}.ts',
    'app/views/runs/{dynamic-run,local-stress,rest-run,run-figures,static-run,stress-map}.ts',
    'app/views/fatigue/{governing,life-tables}.ts',
    'app/views/summary/headline.ts',
    'app/views/verdict/{checks,doubts}.ts',
  ],
  // Hints and titles are wording, and a changed word is no wrong figure.
  mutator: { excludedMutations: ['StringLiteral'] },
  // A mutant in a module's constants needs every test run again from a fresh start, which takes twenty times as long.
  ignoreStatic: true,
  ignorePatterns: ['out', 'dist', 'docs', 'test-results'],
  reporters: ['clear-text', 'progress-append-only'],
  clearTextReporter: { logTests: false, reportTests: false },
};
