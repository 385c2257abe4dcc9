import { editDocument } from './edit.ts';

/** A generated JPEG of 8 × 6 grey pixels. */
const GREY =
  '/9j/4AAQSkZJRgABAQAAAQABAAD/2wBDAAMCAgICAgMCAgIDAwMDBAYEBAQEBAgGBgUGCQgKCgkICQkKDA8MCgsOCwkJDRENDg8QEBEQCgwSExIQEw8QEBD/wAALCAAGAAgBAREA/8QAFAABAAAAAAAAAAAAAAAAAAAAA//EABQQAQAAAAAAAAAAAAAAAAAAAAD/2gAIAQEAAD8AJ//Z';

/** The picture with a segment of these bytes after its start. */
function withSegment(jpeg, marker, bytes) {
  const head = Buffer.from([0xff, marker, (bytes.length + 2) >> 8, (bytes.length + 2) & 0xff]);
  return new Uint8Array(Buffer.concat([jpeg.subarray(0, 2), head, bytes, jpeg.subarray(2)]));
}

/** Each comment gives another file. */
export const greyJpeg = (comment) => withSegment(Buffer.from(GREY, 'base64'), 0xfe, Buffer.from(comment));

/** As a phone that was held upright saves it: the pixels on their side, and EXIF orientation 6, a quarter turn right. */
export function turnedByExif(jpeg) {
  const tiff = '4d4d002a00000008' + '0001' + '011200030000000100060000' + '00000000';
  return withSegment(jpeg, 0xe1, Buffer.concat([Buffer.from('Exif\0\0'), Buffer.from(tiff, 'hex')]));
}

export async function addPhotograph(services, owner, caption) {
  const file = await services.call('files.create', { name: `${caption}.jpg`, content: greyJpeg(caption) });
  const { id } = await services.call('photographs.add', { owner, file, picture: greyJpeg(`Small ${caption}`) });
  await editDocument(services.call, 'photograph', id, (stored) => ({ ...stored, caption }));
  return id;
}
