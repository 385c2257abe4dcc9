import { greatest, group, sum } from 'd3-array';
import MiniSearch, { type SearchResult } from 'minisearch';
import SearchableMap from 'minisearch/SearchableMap';
import { pages, sectionsOf, type Section } from './manual.ts';
import { isSynonym, meaningsOf, pairsIn, subjectWordsIn, wordsIn } from './words.ts';

const MOST_HITS = 15;
const MOST_SLIPS = 2;
const EXCERPT = 105;
/** Of the best hit's score. */
const LEAST_SCORE = 0.08;
const SYNONYM_WEIGHT = 0.6;
const DEVELOPERS_WEIGHT = 0.25;

/** Every word of the manual, with the terms by which it is found. */
const vocabulary = new SearchableMap<string[]>();

function termsOf(word: string): string[] {
  return vocabulary.fetch(word, () => meaningsOf(word));
}

const index = new MiniSearch({
  fields: ['heading', 'pageTitle', 'bold', 'text'],
  // So that "backup" finds the heading "Back up".
  tokenize: (text, field) => [...subjectWordsIn(text), ...(field === 'heading' ? pairsIn(text, '') : [])],
  processTerm: termsOf,
  searchOptions: {
    tokenize: (terms) => terms.split(' '),
    processTerm: (term) => term,
    boost: { heading: 3 },
    boostTerm: (term) => (isSynonym(term) ? SYNONYM_WEIGHT : 1),
    // The manual's long sections are tables, in which a match is worth nearly as much as in a short one.
    bm25: { k: 1.2, b: 0.3, d: 0.5 },
  },
});
const sections: Section[] = [];

/** Left until the first search, so that the manual opens at once. */
function fillIndex(): void {
  sections.push(...pages.flatMap(sectionsOf));
  index.addAll(sections.map((section, id) => ({ id, ...section })));
}

/** A word that the manual lacks in every form is taken as unfinished, or else as mistyped. */
function hitsOf(word: string): SearchResult[] {
  const hitsFor = (terms: string[][]): SearchResult[] => index.search([...new Set(terms.flat())].join(' '));
  const whole = hitsFor([meaningsOf(word)]);
  if (whole.length > 0) return whole;
  const begun = hitsFor([...vocabulary.atPrefix(word).values()]);
  if (begun.length > 0) return begun;
  const slips = Math.min(MOST_SLIPS, Math.floor(word.length / 5));
  return hitsFor([...vocabulary.fuzzyGet(word, slips).values()].map(([terms]) => terms));
}

/** From the sentence that has most of the words. */
function excerptOf(text: string, terms: ReadonlySet<string>): string {
  const isSought = (word: string): boolean => meaningsOf(word).some((term) => terms.has(term));
  const sentences = text.split(/(?<=[.:]) /);
  const best = greatest(sentences, (sentence: string) => new Set(wordsIn(sentence).filter(isSought)).size)!;
  const rest = text.slice(text.indexOf(best));
  return rest.length > EXCERPT ? `${rest.slice(0, rest.lastIndexOf(' ', EXCERPT))} …` : rest;
}

/** The best first, each with its text cut short. A section counts for more, the more of the words and phrases it has. */
export function search(question: string): Section[] {
  if (question && sections.length === 0) fillIndex();
  const hits = [...new Set(subjectWordsIn(question))].flatMap(hitsOf);
  const phrases = pairsIn(question, ' ');
  const ranked = [...group(hits, ({ id }) => sections[id as number]!)]
    .map(([section, ofWords]) => {
      const text = `${section.heading} ${section.text}`.toLowerCase();
      const matches = ofWords.length + phrases.filter((phrase) => text.includes(phrase)).length;
      // MiniSearch has multiplied by the number of terms, but a stem and its synonyms are one word.
      const score = matches * sum(ofWords, ({ score, queryTerms }) => score / queryTerms.length);
      const terms = new Set(ofWords.flatMap((hit) => hit.terms));
      return { section, terms, score: score * (section.isForDevelopers ? DEVELOPERS_WEIGHT : 1) };
    })
    .sort((a, b) => b.score - a.score);
  return ranked
    .filter(({ score }) => score > LEAST_SCORE * ranked[0]!.score)
    .slice(0, MOST_HITS)
    .map(({ section, terms }) => ({ ...section, text: excerptOf(section.text, terms) }));
}
