// The bar that chooses what the map shows.
import { SCALE_NAMES, type ScaleName } from '../map/colours.js';
import { nameAndUnit, plain } from '../map/labels.js';
import { type Choices, chooseLayer, type Contents } from '../map/layers.js';
import type { Scene } from '../map/scene.js';
import { byId } from './dom.js';

const SWITCHES = ['masked', 'arrows', 'edges'] as const;

export class Controls {
  private readonly layer = byId<HTMLSelectElement>('layer');
  private readonly colours = byId<HTMLSelectElement>('colours');
  private readonly ends = [byId<HTMLInputElement>('least'), byId<HTMLInputElement>('most')];
  private readonly arrowSpeed = byId<HTMLInputElement>('arrow-speed');

  constructor(contents: Contents, change: (changes: Partial<Choices>) => void, fitScale: () => void) {
    const { layer, colours, ends, arrowSpeed } = this;
    layer.append(...contents.layers.map((each) => new Option(nameAndUnit(each))));
    colours.append(...SCALE_NAMES.map((name) => new Option(name)));
    layer.onchange = () => change(chooseLayer(contents, layer.selectedIndex));
    colours.onchange = () => change({ colours: colours.value as ScaleName });
    for (const end of ends) {
      end.onchange = () => {
        const [least, most] = ends.map(({ valueAsNumber }) => valueAsNumber);
        // An emptied field brings back the layer's own range.
        const isReversed = least >= most;
        end.setCustomValidity(isReversed ? 'The first value must be less than the second.' : '');
        if (isReversed) end.reportValidity();
        else change({ range: least < most ? [least, most] : undefined });
      };
    }
    arrowSpeed.onchange = () =>
      change({ arrows: true, arrowSpeed: arrowSpeed.valueAsNumber > 0 ? arrowSpeed.valueAsNumber : undefined });
    byId('fit-scale').onclick = fitScale;
    const isOffered = { masked: contents.water, arrows: contents.flow, edges: true };
    for (const name of SWITCHES) {
      const box = byId<HTMLInputElement>(name);
      box.onchange = () => change({ [name]: box.checked });
      (box.parentElement as HTMLElement).hidden = !isOffered[name];
    }
    (layer.parentElement as HTMLElement).hidden = contents.layers.length === 0;
  }

  /** Call it when the choices have changed. */
  show({ choices, layer, scale, flow }: Scene): void {
    this.layer.selectedIndex = choices.layer;
    this.colours.value = choices.colours;
    this.ends.forEach((end, k) => {
      end.value = plain(scale[k]);
      end.setCustomValidity('');
    });
    this.arrowSpeed.value = flow ? plain(flow.speed) : '';
    byId('scale-controls').hidden = !layer || choices.colours === 'parts';
    for (const name of SWITCHES) byId<HTMLInputElement>(name).checked = choices[name];
  }
}
