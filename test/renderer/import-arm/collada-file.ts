/** A COLLADA file of one box, in millimetres. */
export function collada(geometry, upAxis, { nodes = '', paint = '<color>1 0 0 1</color>' } = {}) {
  const { array, count } = geometry.attributes.position;
  return `<?xml version="1.0"?><COLLADA version="1.4.1">
    <asset><unit meter="0.001"/><up_axis>${upAxis}</up_axis></asset>
    <library_images><image id="picture"><init_from>gone.png</init_from></image></library_images>
    <library_effects><effect id="e"><profile_COMMON><technique><phong>
      <diffuse>${paint}</diffuse></phong></technique></profile_COMMON></effect></library_effects>
    <library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>
    <library_geometries><geometry id="g"><mesh>
      <source id="p"><float_array count="${3 * count}">${array.join(' ')}</float_array>
        <technique_common><accessor count="${count}" stride="3"/></technique_common></source>
      <vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
      <triangles material="paint" count="12"><input semantic="VERTEX" source="#v" offset="0"/>
        <p>${geometry.index.array.join(' ')}</p></triangles></mesh></geometry></library_geometries>
    <library_visual_scenes><visual_scene id="s">${nodes}<node id="n"><instance_geometry url="#g">
      <bind_material><technique_common><instance_material symbol="paint" target="#m"/>
      </technique_common></bind_material></instance_geometry></node></visual_scene>
    </library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>`;
}
