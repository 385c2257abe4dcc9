/** Replaces a stored document, as a window does. `to` is the new one, or makes it from the stored one. */
export async function editDocument(call, kind, id, to) {
  const before = await call('documents.get', { kind, id });
  await call('documents.edit', { kind, id, before, after: typeof to === 'function' ? to(before) : to });
  return call('documents.get', { kind, id });
}

export const saveTest = (call, test) => editDocument(call, 'test', test.id, test);
export const saveSettings = (call, settings) => editDocument(call, 'settings', '', settings);
export const saveSetup = (call, setup) => editDocument(call, 'setup', '', ({ zeros }) => ({ setup, zeros }));
export const saveSpecimens = (call, springId, specimens) => editDocument(call, 'specimens', springId, specimens);
