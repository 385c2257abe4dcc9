import { ElMessageBox } from 'element-plus';

/** Asks the user to choose one of two ways. Undefined if the question is dismissed. Enter takes the first, so make that the safe one. */
export function ask(
  title: string,
  question: string,
  [first, second]: [string, string],
): Promise<'first' | 'second' | undefined> {
  const buttons = {
    confirmButtonText: first,
    cancelButtonText: second,
    distinguishCancelAndClose: true,
    closeOnClickModal: false,
  };
  return ElMessageBox.confirm(question, title, buttons).then(
    () => 'first',
    (how) => (how === 'cancel' ? 'second' : undefined),
  );
}
