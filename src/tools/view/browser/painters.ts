// Paints the triangles on the page's canvas: by WebGL 2, or else in software.
import type { Camera } from '../map/camera.js';
import { DRY_LAND, NOT_A_NUMBER, PALETTE_SIZE } from '../map/colours.js';
import type { Plan } from '../map/plan.js';
import { rasterize } from '../map/raster.js';
import { edgeOpacity, LEAST_SHADE, type Scene } from '../map/scene.js';

export type Painter = (scene: Scene, camera: Camera) => void;

/** Steps across the mesh. Single precision has 2^24, and with a map projection's large coordinates far fewer. */
const GRID_STEPS = 2 ** 29;
/** Above this many triangles, smoothing costs more than it shows. */
const MOST_SMOOTHED = 200_000;

// Positions are integers, so their differences from the camera's are exact before they become floats.
const VERTEX_SHADER = `#version 300 es
layout(location = 0) in ivec2 position;
layout(location = 1) in float nodeShade;
layout(location = 2) in float nodeCover;
layout(location = 3) in float nodeRelief;
uniform ivec2 centre;
uniform vec2 remainder, zoom;
centroid out float shade, cover, relief;
flat out float flatShade;
void main() {
  gl_Position = vec4((vec2(position - centre) - remainder) * zoom, 0, 1);
  shade = flatShade = nodeShade;
  cover = nodeCover;
  relief = nodeRelief;
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
centroid in float shade, cover, relief;
flat in float flatShade;
uniform sampler2D palette;
uniform bool isFlat;
uniform float ink;
out vec4 colour;
void main() {
  float share = isFlat ? flatShade : shade;
  if (ink > 0.0) colour = vec4(0, 0, 0, ink);
  else if (cover <= 0.0) colour = vec4(relief * vec3(${DRY_LAND}), 255) / 255.0;
  else if (share < float(${2 * LEAST_SHADE})) colour = vec4(${NOT_A_NUMBER}, 255) / 255.0;
  else colour = texelFetch(palette, ivec2(clamp(share, 0.0, 1.0) * float(${PALETTE_SIZE - 1}) + 0.5, 0), 0);
}`;

/** `onRestored` is called when the browser gives back a graphics context that it took away. */
export function choosePainter(canvas: HTMLCanvasElement, plan: Plan, onRestored: () => void): Painter {
  const antialias = plan.corners.length / 3 <= MOST_SMOOTHED;
  const gl = canvas.getContext('webgl2', { alpha: false, depth: false, antialias, preserveDrawingBuffer: true });
  canvas.dataset.painter = gl ? 'webgl' : 'software';
  let paint = gl ? webGlPainter(gl, plan) : softwarePainter(canvas, plan);
  canvas.addEventListener('webglcontextlost', (event) => event.preventDefault());
  canvas.addEventListener('webglcontextrestored', () => {
    if (gl) paint = webGlPainter(gl, plan);
    onRestored();
  });
  return (scene, camera) => {
    const [width, height] = [camera.width, camera.height].map((length) => Math.round(length * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    paint(scene, camera);
  };
}

function softwarePainter(canvas: HTMLCanvasElement, plan: Plan): Painter {
  return (scene, camera) => {
    const { data, width } = rasterize(plan, scene, camera, devicePixelRatio);
    canvas.getContext('2d')?.putImageData(new ImageData(data, width), 0, 0);
  };
}

function webGlPainter(gl: WebGL2RenderingContext, plan: Plan): Painter {
  const program = linkProgram(gl);
  const uniform = (name: string): WebGLUniformLocation | null => gl.getUniformLocation(program, name);
  const fill = (target: GLenum, buffer: WebGLBuffer, data: ArrayBufferView): WebGLBuffer => {
    gl.bindBuffer(target, buffer);
    gl.bufferData(target, data, gl.STATIC_DRAW);
    return buffer;
  };

  const [west, south, east, north] = plan.box;
  const step = Math.max(east - west, north - south) / GRID_STEPS;
  const positions = new Int32Array(2 * plan.x.length);
  for (let node = 0; node < plan.x.length; node++) {
    positions[2 * node] = Math.round((plan.x[node] - west) / step);
    positions[2 * node + 1] = Math.round((plan.y[node] - south) / step);
  }
  fill(gl.ARRAY_BUFFER, gl.createBuffer(), positions);
  gl.vertexAttribIPointer(0, 2, gl.INT, 0, 0);
  for (const location of [0, 1, 2, 3]) gl.enableVertexAttribArray(location);
  const triangles = fill(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer(), plan.corners);
  const edges = fill(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer(), plan.edges);
  const fields = [gl.createBuffer(), gl.createBuffer(), gl.createBuffer()];
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
  gl.clearColor(1, 1, 1, 1);

  const draw = (mode: GLenum, indices: WebGLBuffer, count: number, ink: number): void => {
    gl.uniform1f(uniform('ink'), ink);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, indices);
    gl.drawElements(mode, count, gl.UNSIGNED_INT, 0);
  };
  let uploaded: Scene | undefined;
  return (scene, camera) => {
    if (scene !== uploaded) {
      [scene.shade, scene.cover, scene.relief].forEach((values, k) => {
        fill(gl.ARRAY_BUFFER, fields[k], values);
        gl.vertexAttribPointer(k + 1, 1, gl.FLOAT, false, 0, 0);
      });
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, PALETTE_SIZE, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, scene.palette);
      gl.uniform1i(uniform('isFlat'), Number(scene.choices.colours === 'parts'));
      uploaded = scene;
    }
    const [x, y] = [(camera.centre[0] - west) / step, (camera.centre[1] - south) / step];
    gl.uniform2i(uniform('centre'), Math.round(x), Math.round(y));
    gl.uniform2f(uniform('remainder'), x - Math.round(x), y - Math.round(y));
    gl.uniform2f(uniform('zoom'), (2 * step * camera.scale) / camera.width, (2 * step * camera.scale) / camera.height);
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clear(gl.COLOR_BUFFER_BIT);
    draw(gl.TRIANGLES, triangles, plan.corners.length, 0);
    const ink = edgeOpacity(plan, scene, camera.scale);
    if (ink > 0) draw(gl.LINES, edges, plan.edges.length, ink);
  };
}

function linkProgram(gl: WebGL2RenderingContext): WebGLProgram {
  const program = gl.createProgram();
  const sources = [
    [gl.VERTEX_SHADER, VERTEX_SHADER],
    [gl.FRAGMENT_SHADER, FRAGMENT_SHADER],
  ] as const;
  for (const [kind, source] of sources) {
    const shader = gl.createShader(kind) as WebGLShader;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS))
    throw new Error(`WebGL failed: ${gl.getProgramInfoLog(program)}`);
  gl.useProgram(program);
  return program;
}
