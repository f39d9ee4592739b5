/** `angle` is in degrees, clockwise from up. Drawn here, since the free Font Awesome has no diagonal arrows. */
export function arrow(angle: number): string {
  const line = 'fill="none" stroke="#fff" stroke-width="11" stroke-linecap="round" stroke-linejoin="round"';
  const path = `<path d="M0 30V-30M-24-6L0-30 24-6" transform="rotate(${angle})" ${line}/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-42 -42 84 84">${path}</svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
