from coursework.common.errors import InputError
