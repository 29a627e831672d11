#!/bin/sh
# Makes the pages that the pseudowavelet codec's networks are trained on. None comes from
# CORPUS/bilevel, on which the codec is measured. Needs ImageMagick and poppler.
set -eu
[ $# -eq 2 ] || { echo "usage: $0 CORPUS OUTPUT_FOLDER" >&2; exit 2; }
corpus=$(cd "$1" && pwd)
mkdir -p "$2"
cd "$2"
book=$corpus/documents/born_digital_geotopo.pdf

# scan NAME DEGREES BLUR NOISE THRESHOLD INPUT...: skews, blurs and thresholds as a scanner does.
scan() {
  name=$1 degrees=$2 blur=$3 noise=$4 threshold=$5
  shift 5
  convert -seed 1 "$@" -colorspace Gray -virtual-pixel white -filter point \
    -distort SRT "$degrees" -attenuate "$noise" +noise Gaussian -blur "0x$blur" \
    -threshold "$threshold%" "$name.pbm"
}

# Real black-and-white scans.
pdfimages -f 2 "$corpus/documents/scan_ccitt_5pages.pdf" journal
for page in journal-*.pbm; do convert "$page" -negate "$page"; done
pdfimages -l 1 "$corpus/documents/scan_jbig2_4pages.pdf" manual
convert "$corpus/documents/fax_g3_204x98.tif" fax.pbm
convert journal-001.pbm -resize 67% -threshold 55% journal-200dpi.pbm
convert manual-000.pbm -resize 67% -threshold 60% manual-200dpi.pbm

# Grey and colour scans, thresholded.
for name in kant_1784_p17.tif fleming_1719_p117.jpg lucasta.047.jpg dibco11_PR4.png; do
  convert "$corpus/scan/$name" -colorspace Gray -lat 60x60-8% "${name%%[._]*}.pbm"
done
convert "$corpus/scan/map1.jpg" -colorspace Gray -resize 200% -lat 40x40-10% map.pbm

# Typeset pages with drawings, as rendered and as if printed and scanned.
pdftoppm -mono -r 300 -f 12 -l 12 -singlefile "$book" typeset
for page in 20 35 58 74; do
  pdftoppm -gray -r $((page < 50 ? 200 : 260)) -f $page -l $page -singlefile "$book" grey
  scan "printed-$page" "0.$page" 0.7 "0.$((page / 10 + 1))" 68 grey.pgm
done
rm grey.pgm

# Photographs: screened and then scanned, dithered, and traced as line art.
photo=$corpus/photo
scan screen-fine 0.4 0.6 0.8 50 "$photo/kodim15.png" -colorspace Gray -resize 250% \
  -ordered-dither h8x8a -resize 57%
scan screen-coarse -0.7 0.7 0.8 50 "$photo/kodim19.png" -colorspace Gray -resize 180% \
  -ordered-dither h8x8a -resize 83%
convert "$photo/kodim23.png" -colorspace Gray -ordered-dither h6x6a clustered.pbm
convert "$photo/boat.png" -ordered-dither o8x8 dispersed.pbm
convert "$photo/peppers.png" -dither FloydSteinberg -remap pattern:gray50 diffused.pbm
convert "$photo/kodim05.png" -colorspace Gray -resize 250% -blur 0x3 -lat 15x15-1% lines.pbm
