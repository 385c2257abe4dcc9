import { UserError } from '#app/errors/user-error.ts';
import { pictureSize, refuseLargePhotograph } from '#app/attachments/picture-size.ts';

/** In pixels: over 400 to the inch at half the width of a page. */
const LONGEST_SIDE = 1600;
const JPEG_QUALITY = 0.88;

/** A JPEG of a photograph for screen and paper. A spreadsheet ignores a phone's note of the turn, so it is applied here. */
export async function uprightPicture(file: File): Promise<Uint8Array<ArrayBuffer>> {
  refuseLargePhotograph(file.name, file.size);
  pictureSize(file.name, new Uint8Array(await file.arrayBuffer()));
  const photograph = await createImageBitmap(file, { imageOrientation: 'from-image' }).catch(() => {
    throw new UserError(`${file.name} is damaged or cut short. Copy it from the camera again.`, 'damaged');
  });
  const scale = Math.min(1, LONGEST_SIDE / Math.max(photograph.width, photograph.height));
  const [width, height] = [photograph.width, photograph.height].map((side) => Math.max(1, Math.round(side * scale)));
  const canvas = new OffscreenCanvas(width!, height!);
  const pen = canvas.getContext('2d')!;
  // JPEG has no transparency, and would show black through it.
  pen.fillStyle = 'white';
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.imageSmoothingQuality = 'high';
  pen.drawImage(photograph, 0, 0, canvas.width, canvas.height);
  photograph.close();
  const jpeg = await canvas.convertToBlob({ type: 'image/jpeg', quality: JPEG_QUALITY });
  return new Uint8Array(await jpeg.arrayBuffer());
}
