/** What would draw the 3D view. Software drawing takes its time from the page and the host. */
type Graphics = 'hardware' | 'software' | 'none';

let found: Graphics | undefined;

export function graphics(): Graphics {
  found ??= probe();
  return found;
}

function probe(): Graphics {
  const context = document.createElement('canvas').getContext('webgl2');
  if (!context) return 'none';
  const names = context.getExtension('WEBGL_debug_renderer_info');
  const name = String(context.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER));
  context.getExtension('WEBGL_lose_context')?.loseContext();
  return /swiftshader|llvmpipe|basic render/i.test(name) ? 'software' : 'hardware';
}
