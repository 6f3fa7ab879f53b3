import { useState } from "preact/hooks";
import { Slider } from "./Slider.js";
import { CONTROL_NAMES, CONTROLS, hashOf, type Scene } from "./scene.js";

export function SceneCard({ scene, onChange }: { scene: Scene; onChange(scene: Scene): void }) {
  const [copied, setCopied] = useState<{ scene: Scene; message: string } | null>(null);
  const copyLink = async () => {
    try {
      await navigator.clipboard.writeText(new URL(hashOf(scene), location.href).href);
      setCopied({ scene, message: "Copied. The link opens these sliders and this weather." });
    } catch {
      setCopied({ scene, message: "Copy the link from the browser's address bar." });
    }
  };
  return (
    <section class="card stack scene" aria-labelledby="scene">
      <h2 id="scene">Break a clock</h2>
      <div class="sliders">
        {CONTROL_NAMES.map((name) => {
          const { label, stops, text } = CONTROLS[name];
          return (
            <Slider
              key={name}
              label={label}
              at={stops.indexOf(scene[name])}
              last={stops.length - 1}
              text={text(scene[name])}
              onMove={(at) => onChange({ ...scene, [name]: stops[at] })}
            />
          );
        })}
      </div>
      <div class="row">
        <button type="button" onClick={() => onChange({ ...scene, seed: scene.seed + 1 })}>
          New weather
        </button>
        <button type="button" onClick={copyLink}>
          Copy link
        </button>
      </div>
      <p class="hint" role="status">
        {copied?.scene === scene ? copied.message : "The logger is simulated, so its true times are known."}
      </p>
    </section>
  );
}
