// Builders of large texts.

export const joinMapped = (count, make, between = '\n') =>
  Array.from({ length: count }, (_, index) => make(index)).join(between);

export const nestText = (depth, open, core, close) =>
  open.repeat(depth) + core + close.repeat(depth);

/** One input for 1,000 deep, which must be checked, and one for a million, which need not be. */
export const createDeepInputs = (name, make) => ({
  [`${name}, 1,000 deep`]: { is: 'accepted', deep: true, make: () => make(1000), at: make },
  [`${name}, a million deep`]: { is: 'accepted or refused', deep: true, make: () => make(1e6) },
});
