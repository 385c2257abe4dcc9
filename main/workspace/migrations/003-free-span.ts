/** The catalogue's span was that of the flat main leaf. It is worked out again for every pack with a camber. */
export const freeSpan = `
  UPDATE spring_index SET solved = 0 WHERE id IN (SELECT id FROM springs WHERE instr(body, '"freeRadius"'));`;
