/**
 * The points below 1/2 of the Gauss-Legendre rule on [0, 1] with 2 × `count` points. With their mirror images they
 * integrate every polynomial of degree below 4 × `count` exactly.
 */
export function lowerGaussPoints(count: number): { point: number; weight: number }[] {
  const degree = 2 * count;
  const legendre = (x: number) => {
    let before = 1;
    let value = x;
    for (let k = 2; k <= degree; k++) {
      const next = ((2 * k - 1) * x * value - (k - 1) * before) / k;
      before = value;
      value = next;
    }
    return { value, slope: (degree * (before - x * value)) / ((1 - x) * (1 + x)) };
  };
  return Array.from({ length: count }, (_, k) => {
    let root = Math.cos((Math.PI * (k + 0.75)) / (degree + 0.5));
    for (let step = 0; step < 6; step++) {
      const { value, slope } = legendre(root);
      root -= value / slope;
    }
    return { point: (1 - root) / 2, weight: 1 / ((1 - root) * (1 + root) * legendre(root).slope ** 2) };
  });
}
