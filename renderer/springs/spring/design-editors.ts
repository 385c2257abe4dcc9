import type { Component } from 'vue';
import { airEditors } from '#renderer/springs/air/editors.ts';
import { leafEditors } from '#renderer/springs/leaf/editors.ts';

/** By type of spring. Each edits the design of the open spring, and takes the `spring` and its `material`. */
export const designEditors: Readonly<Record<string, Component>> = { ...leafEditors, ...airEditors };
