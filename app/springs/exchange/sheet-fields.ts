import { materialSchema } from '#app/materials/material.ts';
import { specimenSchema } from '#app/springs/specimen.ts';
import type { SpringType } from '#app/springs/spring-type.ts';
import { springSchema } from '#app/springs/spring.ts';
import { fieldTree, type Field } from './field-tree.ts';

const TEXT: Field = { type: 'string' };

export function materialFields(): Field {
  return fieldTree(materialSchema);
}

export function springFields(type: SpringType): Field {
  const { materialId, ...properties } = fieldTree(springSchema).properties!;
  return { properties: { ...properties, material: TEXT, design: fieldTree(type.schema) } };
}

export function specimenFields(): Field {
  const { springId, ...properties } = fieldTree(specimenSchema).properties!;
  return { properties: { ...properties, spring: TEXT } };
}
