export const STYLES = `
body { margin: 0; background: #f7f5f0; color: #1a2233; font: 1rem/1.5 system-ui, sans-serif; print-color-adjust: exact; }
main { max-width: 62rem; margin: 2rem auto; padding-inline: 0.75rem; overflow-wrap: anywhere; }
section { margin-block: 1rem; padding: 0.25rem 1.25rem 1rem; background: #fff; border: 1px solid #e0dcd1; border-radius: 0.75rem; }
h1, h2, .headline { font-family: Charter, Georgia, serif; }
h3 { margin-block: 1rem 0.25rem; font-size: 1rem; }
h3 + p, h3 + ul { margin-top: 0; }
a { color: #1c5a9e; }
.headline { font-size: 1.25rem; }
.hint { color: #565f70; font-size: 0.875rem; }
.note { padding: 0.25rem 0.75rem; background: #f2efe8; border-radius: 0.5rem; }
.badge { padding: 0.1rem 0.6rem; border-radius: 1rem; font: 600 0.8rem system-ui, sans-serif; white-space: nowrap; }
.good { color: #00694d; background: #e2f3ec; }
.mended { color: #1c5a9e; background: #e8f0fa; }
.warn { color: #8a4b00; background: #fdf1dc; }
.bad { color: #a62d12; background: #fcebe5; }
.scroller { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.875rem; overflow-wrap: break-word; }
th, td { padding: 0.35rem 0.5rem; border-bottom: 1px solid #e0dcd1; text-align: left; vertical-align: top; }
#overview td:is(:nth-child(4), :nth-child(5)) { white-space: nowrap; }
figure { margin: 1rem 0; break-inside: avoid; }
pre { white-space: pre-wrap; }
@media print { body { background: none; } }
`;
