holly_test(dwscript CORPUS USES holly::dwscript holly::properties holly::fmt)
