import { computed, type ComputedRef } from 'vue';
import type { SpecimenLife } from '#app/life/life-study.ts';
import type { Option } from '#app/presentation/paste-rows.ts';
import { placeOptions } from '#app/views/life/fracture-places.ts';
import { useDocument } from './document.ts';
import { useQuery } from './query.ts';

/** The lab's list of places of fracture, with any other that a life has, saved or not. */
export function useFracturePlaces(unsaved = (): readonly SpecimenLife[] => []): ComputedRef<Option<string>[]> {
  const { valid: settings } = useDocument('settings');
  const { data: studies } = useQuery('life.list', () => undefined);
  return computed((before) => {
    const lives = [...(studies.value ?? []).flatMap(({ specimens }) => specimens), ...unsaved()];
    const options = placeOptions([...(settings.value?.fracturePlaces ?? []), ...lives.map(({ fracture }) => fracture)]);
    // The same list must not draw every row of a study again at each keystroke.
    return before && JSON.stringify(before) === JSON.stringify(options) ? before : options;
  });
}
