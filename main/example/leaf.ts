import { springSchema, type Spring } from '#app/springs/spring.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { INSPECTED_SPRING, inspectedSpecification } from './batches.ts';

const PAPER = 'Choi, Kwon and Choi, A Study on the Optimal Combination of Leaf and Air Spring for the Suspension';

/** Millimetres from the centre bolt to each tip. The four-leaf pack is the first four of them. */
const HALF_LENGTHS = [475, 475, 385, 295, 205, 115];

function publishedPack(id: string, name: string, leafCount: number, rate: string, table: string): Spring {
  const leaves = HALF_LENGTHS.slice(0, leafCount).map((half) => ({
    front: `${half} mm`,
    rear: `${half} mm`,
    width: '50 mm',
    thickness: '5 mm',
  }));
  return springSchema.parse({
    id,
    name,
    tags: ['example', 'published'],
    notes: `The leaves are those of ${PAPER}, ${table}. The paper gives no modulus, clamp or material: this entry takes 21 000 kgf/mm², no clamp and a load of 300 kgf.`,
    publishedRate: { value: rate, source: `Choi, Kwon and Choi, ${table}` },
    type: 'leaf-pack',
    design: { method: 'tip-contact', modulus: '21000 kgf/mm2', designLoad: '300 kgf', leaves },
  });
}

function twoStagePack(): Spring {
  const leaf = (half: number): object => ({ front: half, rear: half, width: 0.07, thickness: 0.008, freeRadius: 1.5 });
  const helper = { front: 0.38, rear: 0.38, width: 0.07, thickness: 0.015 };
  return springSchema.parse({
    id: INSPECTED_SPRING,
    name: 'Two-stage pack (made up)',
    tags: ['example'],
    notes: 'A made-up design that shows a flat helper leaf rolling into contact. Its three batches are generated.',
    materialId: 'sup9',
    type: 'leaf-pack',
    design: {
      method: 'contact',
      modulus: '206 GPa',
      clampLength: '100 mm',
      designLoad: '9 kN',
      eyeDiameter: '30 mm',
      leaves: [...[0.6, 0.5, 0.4].map(leaf), helper],
      specification: inspectedSpecification,
    },
  });
}

function pickupPack(): Spring {
  const leaf = ([front, rear]: number[]): object => ({ front, rear, width: 0.06, thickness: 0.009, freeRadius: 1.5 });
  return springSchema.parse({
    id: 'example-pickup-pack',
    name: 'Pickup pack on a shackle (made up)',
    tags: ['example'],
    notes: 'A made-up design with an installation and a specification, to try the installed model and the sizing on.',
    materialId: 'sup9',
    type: 'leaf-pack',
    design: {
      modulus: '206 GPa',
      clampLength: '100 mm',
      designLoad: '5 kN',
      eyeDiameter: '39 mm',
      holeDiameter: '10 mm',
      leaves: [
        [0.6, 0.75],
        [0.52, 0.65],
        [0.4, 0.49],
        [0.28, 0.34],
        [0.17, 0.2],
      ].map(leaf),
      installation: {
        eyeOffset: '24 mm',
        shackle: { length: '90 mm', hangerX: '1290 mm', hangerY: '100 mm' },
        brakingArm: '380 mm',
        brakingForce: '3 kN',
        tractionForce: '2 kN',
        interleafFriction: 0.35,
        amplitude: '40 mm',
      },
      specification: {
        rate: '72 N/mm',
        rateTolerance: '7 %',
        loadedCamber: '78 mm',
        camberTolerance: '6 mm',
        bumpLoad: '8.5 kN',
        allowedStress: '1000 MPa',
        allowedEyeForce: '10 kN',
      },
    },
  });
}

function longTaperLeaf(): Spring {
  return springSchema.parse({
    id: 'example-taper-leaf',
    name: 'Long taper leaf (made up)',
    tags: ['example'],
    notes: 'A made-up design to try the taper optimiser on.',
    materialId: 'sup9',
    type: 'taper-leaf',
    design: {
      length: '600 mm',
      width: '70 mm',
      thickness: '20 mm',
      tipThickness: '13 mm',
      tipLand: '100 mm',
      modulus: '206 GPa',
      load: '5 kN',
      eyeDiameter: '30 mm',
      frictionCoefficient: 0.8,
    },
  });
}

export async function addLeafExamples(context: ServiceContext): Promise<void> {
  const springs = [
    publishedPack('example-six-leaf-pack', 'Six-leaf pack of Choi, Kwon and Choi', 6, '2.79 kgf/mm', 'Table 1(a)'),
    publishedPack('example-four-leaf-pack', 'Four-leaf pack of Choi, Kwon and Choi', 4, '2.28 kgf/mm', 'Table 1(b)'),
    twoStagePack(),
    pickupPack(),
    longTaperLeaf(),
  ];
  for (const spring of springs) await context.call('springs.save', spring);
}
