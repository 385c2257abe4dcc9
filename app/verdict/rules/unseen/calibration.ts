import { typedDays } from '#app/text/typed-days.ts';
import { doubtKind, subjects } from '#app/verdict/finding.ts';

// Rule 6. Past its due date, nothing shows how far an instrument may be out.

export const unseenCalibration = {
  /** A date that could mean several days counts as the latest. Without a date, any due date may have passed. */
  overdue: doubtKind(
    ({ test: { equipment = [], conditions } }) => {
      const day = typedDays(conditions.date ?? '').at(-1) ?? null;
      const overdue = equipment.flatMap(({ name, serial, due: typed }) => {
        const [due] = typedDays(typed ?? '');
        return due && (day === null || due < day) ? { name, serial, due } : [];
      });
      const restsOn = overdue.map((item) => JSON.stringify([item, day]));
      return overdue.length > 0 ? [{ facts: { day, overdue }, opens: subjects, restsOn }] : [];
    },
    { isGrave: true },
  ),
};
