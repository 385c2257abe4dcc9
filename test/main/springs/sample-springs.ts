/** A single flat leaf of 1 m, 50 mm wide. Its rate is 4 E b t³ / L³: 40 N/mm at the thickness of 10 mm. */
export function flatSpring(id, fields = {}, leaf = {}) {
  const leaves = [{ front: '500 mm', rear: '500 mm', width: '50 mm', thickness: '10 mm', ...leaf }];
  return { id, name: id, type: 'leaf-pack', design: { modulus: '200 GPa', leaves }, ...fields };
}

export async function saveAll(services, springs) {
  for (const spring of springs) await services.call('springs.save', spring);
}
