package dev.gradus.raster;

import java.util.List;

/**
 * Where a page lies on the earth, as the tags of a GeoTIFF say it. An absent tag is empty.
 *
 * @param pixelScale ModelPixelScaleTag
 * @param tiePoints ModelTiepointTag
 * @param transformation ModelTransformationTag
 * @param keys GeoKeyDirectoryTag
 * @param doubleParameters GeoDoubleParamsTag
 * @param asciiParameters GeoAsciiParamsTag
 * @param gdalMetadata GDAL_METADATA, which holds units, scale and offset
 */
public record Georeference(
    List<Double> pixelScale,
    List<Double> tiePoints,
    List<Double> transformation,
    List<Integer> keys,
    List<Double> doubleParameters,
    String asciiParameters,
    String gdalMetadata) {}
