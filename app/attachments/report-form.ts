import { z } from 'zod';
import { sha256Schema } from './photograph.ts';

/** A customer's workbook with names in its cells. The workspace keeps the file. */
export const reportFormSchema = z.strictObject({ id: z.string().min(1), name: z.string(), sha256: sha256Schema });
export type ReportForm = z.output<typeof reportFormSchema>;
