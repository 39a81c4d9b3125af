import { DOMParser, type Document } from '@xmldom/xmldom';
import { Group } from 'three';
import { ColladaLoader } from 'three/addons/loaders/ColladaLoader.js';
import { InputError } from '../../../core/input-error';

export type UpAxis = 'X_UP' | 'Y_UP' | 'Z_UP';

/** None of it gives a shape, and the loader would reach for the page to fetch or bind it. */
const LEFT_OUT = [
  'library_images',
  'texture',
  'extra',
  'transparent',
  'library_lights',
  'instance_light',
  'library_cameras',
  'instance_camera',
  'library_animations',
  'library_animation_clips',
  'library_kinematics_models',
  'instance_kinematics_scene',
];
const COLOURS = ['library_effects', 'library_materials', 'bind_material'];
const END = '</COLLADA>';
const MOST_NODES = 100_000;

/** The scene in metres, along the file's own axes. */
export function readCollada(text: string): { scene: Group; upAxis: UpAxis } {
  // Some exporters leave bytes after the end, or a stray & in a name. Broken nesting still throws.
  const end = text.indexOf(END);
  if (end < 0) throw new InputError('It is cut short. Copy or export it again.');
  const whole = text.slice(0, end + END.length).trimStart();
  const xml = new DOMParser({ onError: () => {} }).parseFromString(whole, 'text/xml');
  remove(xml, LEFT_OUT);
  requireFewNodes(xml);
  const unit = xml.getElementsByTagName('unit').item(0)?.getAttribute('meter') ?? '1';
  if (!(Number(unit) > 0)) throw new InputError('Its unit is no number such as 0.001.');

  let scene: Group;
  try {
    scene = sceneOf(xml, whole);
  } catch {
    // The loader knows only some kinds of material, and the shape matters more than its colour.
    remove(xml, COLOURS);
    scene = sceneOf(xml, whole);
  }

  // The standard's default is Y, but a robot's file that names none is always along its link's axes.
  const named = xml.getElementsByTagName('up_axis').item(0)?.textContent?.trim();
  return { scene, upAxis: named === 'X_UP' || named === 'Y_UP' ? named : 'Z_UP' };
}

function sceneOf(xml: Document, text: string): Group {
  // The loader asks for the page's XML parser, which a worker does not have.
  const parser = function (): { parseFromString: () => Document } {
    return { parseFromString: () => xml };
  };
  Object.assign(globalThis, { DOMParser: parser });
  const scene = new Group();
  const loaded = new ColladaLoader().parse(text, '')?.scene;
  // It has turned a Z-up scene to three's Y-up.
  loaded?.rotation.set(0, 0, 0);
  return loaded ? scene.add(loaded) : scene;
}

function remove(xml: Document, names: string[]): void {
  const unwanted = Array.from(xml.getElementsByTagName('*')).filter(({ nodeName }) =>
    names.includes(nodeName),
  );
  for (const element of unwanted) element.parentNode?.removeChild(element);
}

/** Nodes that each hold the next twice make billions out of a few lines. */
function requireFewNodes(xml: Document): void {
  const nodes = Array.from(xml.getElementsByTagName('node'));
  const byUrl = new Map(nodes.map((node) => [`#${node.getAttribute('id')}`, node]));
  const pending = nodes.filter((node) => node.parentNode?.nodeName !== 'node');
  for (let count = 0, node = pending.pop(); node; node = pending.pop()) {
    for (const child of Array.from(node.children)) {
      const isInstance = child.nodeName === 'instance_node';
      const held = isInstance ? byUrl.get(child.getAttribute('url') ?? '') : child;
      if (held?.nodeName !== 'node') continue;
      if (++count > MOST_NODES) throw new InputError(`It has more than ${MOST_NODES} nodes.`);
      pending.push(held);
    }
  }
}
