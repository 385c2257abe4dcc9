import { UserError } from '#app/errors/user-error.ts';
import type { ReadOptions } from './read-options.ts';

/** Something that a file leaves open. Each choice is a value for one reading option. */
export interface Question {
  option: keyof ReadOptions;
  text: string;
  choices: { value: string | number; label: string }[];
}

/** `dateOrder` is `--date-order`. */
export function flagOf(option: keyof ReadOptions): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The question with its answers as the keys of a job's run, where there are no flags to give. */
export function wordedForJob({ option, text, choices }: Question): string {
  const answers = choices.map(({ value, label }) => `\n  "reading": ${JSON.stringify({ [option]: value })}: ${label}`);
  return `${text} Add one of these to the run:${answers.join('')}`;
}

/** Stops the reading of an ambiguous file. The screen shows the question, and the command line the message. */
export class OpenQuestion extends UserError {
  readonly question: Question;

  constructor(question: Question) {
    const answers = question.choices.map(({ value, label }) => {
      const word = /^[\w.-]+$/.test(String(value)) ? value : `"${value}"`;
      return `\n  ${flagOf(question.option)} ${word}: ${label}`;
    });
    super(`${question.text} Choose one:${answers.join('')}`, 'ambiguous');
    this.question = question;
  }
}
