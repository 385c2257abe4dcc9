/** Standard gravity, m/s². */
export const GRAVITY = 9.80665;

/** Standard atmosphere, Pa. */
export const ATMOSPHERE = 101_325;
