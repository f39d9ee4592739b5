const map = (body: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="800" viewBox="0 0 1200 800" stroke-linecap="round" stroke-linejoin="round">
  <path d="M0 0h1200v800H0z" fill="#1c5468"/>${body}</svg>`;

const at = (shape: string, ...places: [x: number, y: number, turn?: number, scale?: number][]): string =>
  places
    .map(
      ([x, y, turn = 0, scale = 1]) =>
        `<g transform="translate(${x} ${y}) rotate(${turn}) scale(${scale})">${shape}</g>`,
    )
    .join("");

const WAVE = '<path d="M0 0q15 12 30 0q15 12 30 0" fill="none" stroke="#4b8fa0" stroke-width="5"/>';
const ROCK =
  '<path d="M-40 8l14-36 38-8 30 26-8 36-44 12z" fill="#4a4d5c"/><path d="M-26-28l38-8 18 24-22 22-36-6z" fill="#6b6f80"/>';
const CRATE = '<path d="M-30-30h60v60h-60zl60 60m0-60l-60 60" fill="#a8743f" stroke="#5f3d20" stroke-width="6"/>';
const BARREL =
  '<circle r="26" fill="#94622f" stroke="#3d3440" stroke-width="6"/><path d="M-8-22v44M8-22v44" stroke="#5f3d20" stroke-width="3"/>';
const COIN = '<circle r="8" fill="#f7c04a" stroke="#b9831f" stroke-width="3"/>';
const MAST = '<path d="M0-250V250" stroke="#e9dfc6" stroke-width="22"/><circle r="34" fill="#5f3d20"/>';
const BOAT = `<path d="M-110-42H30q60 6 90 42-30 36-90 42h-140z" fill="#94622f" stroke="#4f3119" stroke-width="10"/>
  <path d="M-60-38v76M20-38v76" stroke="#c79556" stroke-width="18"/>`;
const SHORE = "M0 0h1200v560q-130-30-230 30T740 640 470 600 220 620 0 540z";
const HULL = "M110 200H780q250 30 370 200-120 170-370 200H110q-50-200 0-400z";

const cove = `<path d="${SHORE}" fill="none" stroke="#2a7588" stroke-width="150"/>
  <path d="${SHORE}" fill="none" stroke="#cfe8e4" stroke-width="22"/><path d="${SHORE}" fill="#ab9466"/>
  <path d="M0 0h1200v510q-140-30-240 30T740 585 470 550 220 565 0 490z" fill="#c7b07e"/>
  <ellipse cx="920" cy="290" rx="205" ry="165" fill="#8c7556" opacity=".55"/>
  <path d="M0 0h1200v430l-70-50-20-150-70-90-170-30-130 10-90-40-190 20-140-30-150 50-90 90-80 30z" fill="#4a4d5c"/>
  <path d="M0 0h1200v330l-35-30-20-110-80-95-190-35-130 10-85-35-200 15-140-25-170 45-90 85-60 25z" fill="#30323f"/>
  ${at(WAVE, [60, 730], [430, 740], [600, 770], [900, 740], [1080, 690])}
  ${at(ROCK, [150, 250], [560, 130, 70, 0.7], [1090, 500, 140], [1010, 690, 30, 0.8], [60, 420, 200, 0.6])}
  ${at(BOAT, [260, 640, -28])}${at(CRATE, [850, 520, 14], [560, 530, -20, 0.8])}${at(BARREL, [780, 160], [925, 500])}
  ${at(COIN, [1030, 300], [1050, 325], [1025, 345], [1060, 280], [1010, 410], [985, 430], [1040, 375], [770, 380])}`;

const planks = Array.from({ length: 9 }, (_, i) => `M0 ${240 + i * 40}h1200`).join("");
const ship = `${at(WAVE, [80, 90], [520, 70], [980, 140], [200, 720], [640, 740], [1040, 660])}
  <clipPath id="hull"><path d="${HULL}"/></clipPath><path d="${HULL}" fill="#b9854c"/>
  <path d="${planks}" stroke="#94622f" stroke-width="4" clip-path="url(#hull)"/>
  <path d="${HULL}M260 200v400" fill="none" stroke="#4f3119" stroke-width="20"/>
  ${at(CRATE, [600, 400, 0, 1.8], [320, 260])}${at(BARREL, [930, 370], [950, 430])}${at(MAST, [420, 400], [780, 400])}`;

export const maps: Record<string, string> = { "demo/maps/cove.svg": map(cove), "demo/maps/ship.svg": map(ship) };
