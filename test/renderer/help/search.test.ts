import { expect, test } from 'vitest';
import { search } from '#renderer/help/search.ts';

const linksFor = (question) => search(question).map(({ page, anchor }) => `${page}#${anchor}`);

test.each([
  ['shortcut', 'first-test.md#keyboard-shortcuts'],
  ['hotkeys', 'first-test.md#keyboard-shortcuts'],
  ['how do I zero a gauge', 'acquisition.md#zero-the-gauges'],
  ['taring gages', 'acquisition.md#zero-the-gauges'],
  ['calibrating', 'gauges.md#calibrate-a-gauge'],
  ['calibrati', 'gauges.md#calibrate-a-gauge'],
  ['calibartion', 'gauges.md#calibrate-a-gauge'],
  ['How can I make a backup?', 'workspace.md#back-up'],
  ['resume an endurance test after a power cut', 'endurance.md#continue-after-a-break'],
  ['what does nip mean', 'glossary.md#springs'],
  ['겹판스프링', 'glossary.md#springs'],
  ['stopOnRateDrop or --stop-on-rate-drop', 'endurance.md#options'],
  ['Wöhler curve from hardness', 'durability.md#estimated-curve'],
])('"%s" has %s among its first three answers', (question, link) => {
  expect(linksFor(question).slice(0, 3)).toContain(link);
});

test('a question with no subject, or one that the manual lacks, has no answer', () => {
  expect(['', 'how do I', 'zzzzqqqq', '(*'].flatMap(linksFor)).toEqual([]);
});

test('an answer shows the sentence that has the words', () => {
  expect(search('OneDrive')[0].text).toMatch(/^A network share or a synchronised folder, such as OneDrive/);
});
