import { seededRandom } from '#app/numeric/seeded-random.ts';
import { Services } from '#main/services/services.ts';
import { SpringStore } from '#main/springs/spring-store.ts';
import { benchFolder, medianMs, report } from './measure.ts';

const SPRINGS = 50_000;
const NAMES = ['Rear spring', 'Front spring', 'Blattfeder hinten', '뒤 판스프링', 'リーフスプリング', 'Helper pack'];
const CUSTOMERS = ['Light van', 'Pritschenwagen für Baustellen', '대형 트럭', 'バス', 'Trailer'];

const random = seededRandom(3).uniform;
const pick = (list) => list[Math.floor(random() * list.length)];

function generatedSpring(number) {
  const half = 0.4 + 0.4 * random();
  const leaf = (share) => ({
    front: half * share,
    rear: half * share,
    width: 0.07,
    thickness: 0.007 + 0.006 * random(),
  });
  return {
    id: crypto.randomUUID(),
    revision: 1,
    partNumber: `LS-${Math.floor(random() * 1e6)}`,
    name: `${pick(NAMES)} ${number}`,
    customer: pick(CUSTOMERS),
    tags: ['generated', pick(['prototype', 'series', 'warranty'])],
    notes: 'Shot peened on the tension face, with a polyacetal interleaf at the tips.',
    type: 'leaf-pack',
    design: { modulus: 206e9, leaves: [leaf(1), leaf(0.6)] },
  };
}

const services = new Services(benchFolder());
const { workspace } = services;
const store = new SpringStore(workspace);
workspace.transaction(() => {
  for (let number = 0; number < SPRINGS; number++) store.save(generatedSpring(number));
});

const bodies = workspace.database.prepare('SELECT body FROM springs');
const readAll = () => bodies.all().filter(({ body }) => JSON.parse(body).name.includes('Rear'));
const baseline = await medianMs(readAll, 3);

const searches = {
  'no filter, by rate': { sortBy: 'rate', descending: true },
  'no filter, by part number': {},
  'two words': { text: '판스프링 warranty', sortBy: 'name' },
  'a word that every spring has': { text: 'interleaf', sortBy: 'name' },
  'a word that none has': { text: 'torsion' },
  'type, rate and span': {
    types: ['leaf-pack'],
    minRate: '30 N/mm',
    maxRate: '90 N/mm',
    maxSpan: '1.2 m',
    sortBy: 'span',
  },
  'page 250, by name': { sortBy: 'name', offset: SPRINGS / 2 },
};
for (const [name, query] of Object.entries(searches)) {
  const search = () => services.call('springs.search', query);
  const { matching } = await search();
  const value = await medianMs(search, 9);
  report(`Search of ${SPRINGS} springs, ${name} (${matching} match)`, {
    value,
    baseline,
    baselineName: 'reading and filtering every document',
    most: 50,
  });
}
await services.close();
