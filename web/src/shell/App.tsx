import type { FunctionComponent } from "preact";
import { Evaluate } from "../evaluate/Evaluate.js";
import { Teach } from "../teach/Teach.js";
import { Activity } from "./Activity.js";
import { DropTarget } from "./DropTarget.js";
import { FixView } from "./FixView.js";
import { Header } from "./Header.js";
import { type View, view } from "./route.js";

const BODIES: Record<View, FunctionComponent> = { fix: FixView, evaluate: Evaluate, teach: Teach };

export function App() {
  const Body = BODIES[view.value];
  return (
    <>
      <Header />
      <main>
        <Body />
        <Activity />
        <DropTarget />
      </main>
      <footer class="hint">
        Sundial builds on Gupchup, Musăloiu-E., Szalay and Terzis, “Sundial: Using Sunlight to Reconstruct
        Global Timestamps” (2009). It is free under the MIT licence, and works with the network off.
      </footer>
    </>
  );
}
