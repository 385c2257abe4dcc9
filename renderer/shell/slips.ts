import { useEventListener } from '@vueuse/core';
import { confirmTyped, hasFaults } from '#renderer/composables/action.ts';
import { host } from '#renderer/host/api.ts';

/** Guards the whole window against two slips: a double click on a button, and closing it in the middle of an edit. */
export function guardAgainstSlips(): void {
  // The second click would do the work again, or land on whatever has taken the button's place.
  useEventListener(
    'click',
    (event) => {
      if (event.detail < 2 || !(event.target as Element).closest('button:not([data-repeats], [role=tab], th *)'))
        return;
      event.preventDefault();
      event.stopPropagation();
    },
    { capture: true },
  );

  useEventListener('beforeunload', (event) => {
    confirmTyped();
    // Only a browser asks whether to stay. The desktop window would just refuse to close.
    if (host.isBrowser && hasFaults()) event.preventDefault();
  });
}
