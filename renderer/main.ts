import { z } from 'zod';

// zod compiles schemas with `new Function`, which the content security policy forbids. It must know before any is made.
z.config({ jitless: true });
void import('#renderer/shell/start.ts');
