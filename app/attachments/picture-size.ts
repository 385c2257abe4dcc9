import { UserError } from '#app/errors/user-error.ts';

export const LARGEST_PHOTOGRAPH_MB = 30;
/** The largest phone cameras give 108 million at their finest. Each pixel takes four bytes while it is read. */
export const MOST_MEGAPIXELS = 120;

export interface PictureSize {
  format: 'jpeg' | 'png';
  /** In pixels as they are stored, before any turn that the camera noted. */
  width: number;
  height: number;
}

const PNG_SIGNATURE = 0x89504e47;
const JPEG_START = 0xffd8;

function jpegSize(view: DataView): PictureSize | undefined {
  for (let at = 2; at + 9 <= view.byteLength && view.getUint8(at) === 0xff;) {
    const marker = view.getUint8(at + 1);
    // Of C0 to CF, all but three start a frame.
    if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker))
      return { format: 'jpeg', height: view.getUint16(at + 5), width: view.getUint16(at + 7) };
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return undefined;
}

function statedSize(bytes: Uint8Array): PictureSize | undefined {
  if (bytes.length < 24) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (view.getUint32(0) === PNG_SIGNATURE)
    return { format: 'png', width: view.getUint32(16), height: view.getUint32(20) };
  return view.getUint16(0) === JPEG_START ? jpegSize(view) : undefined;
}

export function refuseLargePhotograph(name: string, bytes: number): void {
  if (bytes <= LARGEST_PHOTOGRAPH_MB * 1e6) return;
  const message = `${name} is over the limit of ${LARGEST_PHOTOGRAPH_MB} MB for a photograph. Save it as a smaller JPEG.`;
  throw new UserError(message, 'limit');
}

/** Reads the header alone, so that a picture too large for memory is refused before it is decoded. */
export function pictureSize(name: string, bytes: Uint8Array): PictureSize {
  const size = statedSize(bytes);
  if (!size?.width || !size.height)
    throw new UserError(`${name} is not a JPEG or PNG picture. Save it as one of those.`);
  if (size.width * size.height <= MOST_MEGAPIXELS * 1e6) return size;
  const message = `${name} has ${size.width} × ${size.height} pixels, over the limit of ${MOST_MEGAPIXELS} million. Save a smaller copy.`;
  throw new UserError(message, 'limit');
}
