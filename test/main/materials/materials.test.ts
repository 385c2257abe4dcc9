import { expect, it } from 'vitest';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { openServices } from '#test/support/services.ts';

const listed = async (services, id) => (await services.call('materials.list')).find((material) => material.id === id);

it('keeps an edit of a library material, and puts the original back on request', async () => {
  const services = openServices();
  const original = await listed(services, 'sup9');
  expect(original.yieldStrength.value).toBe(1080e6);

  await services.call('materials.save', { ...original, yieldStrength: { value: '1150 MPa', source: 'Own test' } });
  expect((await listed(services, 'sup9')).yieldStrength).toEqual({ value: 1150e6, source: 'Own test' });
  await services.call('materials.remove', { id: 'sup9' });
  expect(await listed(services, 'sup9')).toEqual(original);
});

it('refuses to delete a material while a spring is made of it', async () => {
  const services = openServices();
  await services.call('materials.save', { id: 'own', name: 'Own steel' });
  await services.call('springs.save', flatSpring('Rear', { materialId: 'own' }));
  await expect(services.call('materials.remove', { id: 'own' })).rejects.toThrow('the material of "Rear"');

  await services.call('springs.save', flatSpring('Rear'));
  await services.call('materials.remove', { id: 'own' });
  expect(await listed(services, 'own')).toBeUndefined();
});
