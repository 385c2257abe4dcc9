import { leafPackType } from '#app/springs/leaf/spring-types.ts';
import { addLeafExamples } from '#main/example/leaf.ts';
import { Services } from '#main/services/services.ts';
import { expect } from './lab.ts';

export const results = (lab) => lab.page.getByRole('region', { name: 'Results' });

export const figure = (lab, label) =>
  results(lab)
    .locator('dl > div')
    .filter({ has: lab.page.getByText(label, { exact: true }) })
    .locator('dd');

export async function openSpring(lab, id) {
  await lab.page.evaluate((hash) => (location.hash = hash), `#/springs/${id}`);
  await expect(figure(lab, 'Spring rate')).toBeVisible();
}

/** The examples, and a pack with the starting design whose id is `new`. */
export async function addLeafSprings({ lab }) {
  const services = new Services(lab.workspace);
  await addLeafExamples(services);
  await services.call('springs.save', {
    id: 'new',
    name: 'New',
    type: 'leaf-pack',
    design: leafPackType.startingDesign,
  });
  await services.close();
  await lab.restart();
}
