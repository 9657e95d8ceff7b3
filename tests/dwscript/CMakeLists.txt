holly_test(dwscript USES holly::dwscript holly::properties holly::fmt)
