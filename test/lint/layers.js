// Which folder may import which. docs/architecture.md says what each layer holds.
import { builtinModules } from 'node:module';

/** A folder imports only itself and the folders before it, types included. One that is not listed imports none. */
export const layers = {
  app: `errors numeric margins text units recordings presentation signals vibration fatigue materials springs gauges life
        editing drawing campaign attachments analysis verdict import job acquisition views report calc settings
        api`.split(/\s+/),
  main: `launcher base files recordings workspace context import signals springs materials life fatigue campaign
         analysis acquisition attachments batches deleted archive report example settings workers services application browser
         cli electron`.split(/\s+/),
  renderer: `styles host editing composables components stress-map help deleted archive report photographs compare
             springs import campaign acquire life shell`.split(/\s+/),
};

/** The report and the command line's tables. Like the screen, they take their figures from app/views. */
const outputs = ['app/report/**', 'main/report/**', 'main/cli/print-analysis.ts'];

/** It only starts the last folder. */
const WINDOW_ENTRY = 'renderer/main.ts';

const computing = 'signals vibration fatigue materials springs gauges life analysis verdict campaign/channels'.split(
  ' ',
);

/** The modules of those layers that compute no result, but describe or edit what a user enters, or pass a result on. */
const inputs = [
  'signals/(processing|processing-schema|trace)',
  'fatigue/(settings|problem)',
  'materials/(material|heat-properties|paste-limits)',
  'springs/(spring|specimen|field-path|spring-query|search-text|same-content|exchange/(from-sheets|headings))',
  'springs/(.*/)?(schema|terms|spring-types|edits|parts|pack-of)',
  'gauges/(gauge|gauge-schema|layout|calibration-settings|bridge-types)',
  'life/(life-study|paste-specimens)',
  'campaign/channels/channel-name',
  'analysis/curves',
];

const root = (name) => ({ regex: `^#${name}/`, message: `This may not import ${name}/.` });
const node = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'Only main/ touches the machine.' };
const electron = { regex: '^electron$', message: 'Only main/electron/ knows about Electron.' };
const ui = { regex: '^(vue|pinia|element-plus|chart\\.js)', message: 'Only renderer/ knows about the interface.' };
const relative = {
  regex: '^\\.\\./|^\\./.*/',
  message: 'Import from another folder by #app/…, #main/…, #renderer/… or #test/….',
};
const computed = {
  regex: `^#app/(?!(${inputs.join('|')})\\.ts$)(${computing.join('|')})/`,
  allowTypeImports: true,
  message: 'An output only lays figures out. Make this one in app/views.',
};

function later(name, allowed) {
  return {
    regex: `^#${name}/(?!(${allowed.join('|')})/)`,
    message: `A folder of ${name}/ imports only those before it in test/lint/layers.js.`,
  };
}

const barred = {
  app: [root('main'), root('renderer'), root('test'), node, electron, ui],
  main: [root('renderer'), root('test'), electron, ui],
  renderer: [root('main'), root('test'), node, electron],
  test: [],
};

/** The rules for some files, of which the path begins with the root folder and then the layer. */
function restrict(files) {
  const [name, layer] = files.split('/');
  const order = files === WINDOW_ENTRY ? undefined : layers[name];
  const patterns = [
    relative,
    ...barred[name].filter((pattern) => pattern !== electron || !files.startsWith('main/electron/')),
    ...(order ? [later(name, order.slice(0, order.indexOf(layer) + 1))] : []),
    ...(name === 'renderer' || outputs.includes(files) ? [computed] : []),
  ];
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression > Literal[value=/${regex.replaceAll('/', '\\x2F')}/]`,
    message,
  }));
  return {
    files: [files],
    rules: { 'no-restricted-imports': ['error', { patterns }], 'no-restricted-syntax': ['error', ...dynamic] },
  };
}

export const importRules = [
  ...Object.keys(barred).map((name) => `${name}/**`),
  ...Object.entries(layers).flatMap(([name, order]) => order.map((layer) => `${name}/${layer}/**`)),
  ...outputs,
  WINDOW_ENTRY,
].map(restrict);
