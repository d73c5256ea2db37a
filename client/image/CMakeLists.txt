require_library(PNG libpng libpng-dev)

add_library(snapshot STATIC snapshot.c)
target_link_libraries(snapshot PUBLIC libpaneld common PkgConfig::PNG)

require_library(JPEG libjpeg libjpeg-dev)
require_library(EXIF libexif libexif-dev)
find_package(GIF 5.2 REQUIRED)

add_library(image STATIC bmp.c gif.c halftone.c image.c jpeg.c png.c pnm.c xbm.c)
target_link_libraries(image PUBLIC common PRIVATE PkgConfig::PNG PkgConfig::JPEG PkgConfig::EXIF GIF::GIF)
