import type { Command } from 'commander';

export function defineCommand(_program: Command): void {}
