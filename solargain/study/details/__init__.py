"""What a report needs beyond a study's yearly figures. All running again is done here, so the report only draws."""
